import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs the built `busker play` on a free port. Later words win, so `--port N` brings a server back on its port. */
export async function serve(...words) {
  const child = spawn(process.execPath, ['dist/cli/busker.js', 'play', '--port', '0', '--no-open', ...words]);
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (text) => {
      output += text;
      const found = /^Stage: (\S+)\n/m.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', (status) => reject(new Error(`busker play ended with status ${status}: ${output}`)));
  });
  return {
    url,
    output: () => output,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
