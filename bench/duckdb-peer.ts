// Runs one query in DuckDB, as a process of its own, and prints the rows as CSV.

/** The part of its interface in use here. */
interface DuckDb {
  DuckDBConnection: {
    create(): Promise<{ runAndReadAll(sql: string): Promise<{ getRows(): unknown[][] }> }>;
  };
}

async function answer(sql: string): Promise<string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is installed only beside the built script
  const connection = await (require('@duckdb/node-api') as DuckDb).DuckDBConnection.create();
  await connection.runAndReadAll(
    'SET autoinstall_known_extensions = false; SET preserve_insertion_order = false',
  );
  return (await connection.runAndReadAll(sql)).getRows().join('\n');
}

void answer(process.argv[2]).then((rows) => process.stdout.write(rows));
