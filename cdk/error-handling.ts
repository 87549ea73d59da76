import { Duration } from 'aws-cdk-lib';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';

/** The first that matches applies. */
export const RETRIES: sfn.RetryProps[] = [
  { errors: ['InputError'], maxAttempts: 0 },
  // A new account may run only ten functions at once, so waiting for a turn is normal: about an hour in all.
  {
    errors: ['Lambda.TooManyRequestsException'],
    maxAttempts: 120,
    interval: Duration.seconds(2),
    maxDelay: Duration.minutes(1),
    jitterStrategy: sfn.JitterType.FULL,
  },
  // Lambda's own passing faults get the two minutes that AWS advises.
  {
    errors: [
      'Lambda.ServiceException',
      'Lambda.AWSLambdaException',
      'Lambda.SdkClientException',
      'Lambda.ClientExecutionTimeoutException',
    ],
    maxAttempts: 6,
    interval: Duration.seconds(2),
  },
  {
    errors: [sfn.Errors.ALL],
    maxAttempts: 2,
    interval: Duration.seconds(2),
    jitterStrategy: sfn.JitterType.FULL,
  },
];

/** `States.ALL` leaves out a payload that is too large. */
const EVERY_ERROR = ['States.DataLimitExceeded', sfn.Errors.ALL];

export function onFailure(
  state: sfn.TaskStateBase | sfn.DistributedMap,
  next: sfn.IChainable,
  resultPath = '$.failure',
): void {
  for (const error of EVERY_ERROR) state.addCatch(next, { errors: [error], resultPath });
}
