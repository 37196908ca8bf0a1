import { runFiles } from './run.ts';

const paths = process.argv.slice(2);
// npm runs scripts in the project's folder, but the paths were typed in this one.
if (process.env.npm_lifecycle_event === 'conformance') process.chdir(process.env.INIT_CWD ?? '.');

if (paths.length === 0) {
  console.error('Usage: npm run conformance -- FILE...');
  process.exitCode = 1;
} else if (!(await runFiles(paths, console.log))) {
  process.exitCode = 1;
}
