import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { HotspotPipeline, type HotspotPipelineProps } from '../../../cdk/pipeline.js';
import type { Resources } from './template.js';

const scratch = mkdtempSync(join(tmpdir(), 'hotspot-synth-'));
/** Each test file must call it at its end: files share this module, so a hook here would serve only the first. */
export const removeStacks = () => rmSync(scratch, { recursive: true, force: true });

const { context } = JSON.parse(readFileSync(new URL('../../../cdk.json', import.meta.url), 'utf8'));

export const newStack = () => {
  mkdirSync(scratch, { recursive: true });
  return new Stack(new App({ context, outdir: mkdtempSync(join(scratch, 'app-')) }), 'Test');
};

export const resourcesOf = (stack: Stack): Resources => Template.fromStack(stack).toJSON().Resources;

export function stackWith(props?: HotspotPipelineProps) {
  const stack = newStack();
  new HotspotPipeline(stack, 'Pipeline', props);
  return stack;
}
