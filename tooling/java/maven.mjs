// Runs Java programs from their source. Each has a folder here, with a pom.xml that lists its libraries.
// `java` 17 or later and `mvn` are on the PATH.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../scripts/steps.mjs';

const CLASS_PATH_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';

/** The first call fetches the libraries from Maven Central. Maven's own cache keeps later ones short. */
async function classPathOf(project) {
  const output = join(root, '.cache/java', `${project}.txt`);
  const pom = join(root, 'tooling/java', project, 'pom.xml');
  const args = ['--batch-mode', '--quiet', '--file', pom, CLASS_PATH_GOAL, `-Dmdep.outputFile=${output}`];
  try {
    await promisify(execFile)('mvn', args);
  } catch (cause) {
    // Maven writes its complaints to stdout.
    throw new Error(`Maven did not fetch the libraries of ${pom}:\n${cause.stdout || cause.message}`, { cause });
  }
  return readFileSync(output, 'utf8');
}

/** The arguments with which `java` runs tooling/java/PROJECT/SOURCE. The program's own go after them. */
export async function javaArguments(project, source) {
  return [
    // Arrow reads the addresses of direct buffers.
    '--add-opens=java.base/java.nio=ALL-UNNAMED',
    '--class-path',
    await classPathOf(project),
    join(root, 'tooling/java', project, source),
  ];
}
