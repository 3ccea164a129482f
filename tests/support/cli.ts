import path from 'node:path'
import { execa } from 'execa'
import { root } from './files.ts'

export const launcher = path.join(root, 'bin', 'cultivar.js')

/** The real command line, in a process of its own, on the workspace's database. */
export const cultivar = (workspace, ...words) =>
  execa(process.execPath, [launcher, ...words.map(String), '--db', workspace.database], {
    reject: false,
    cwd: workspace.folder,
  })

export async function cultivarJson(workspace, ...words) {
  const { stdout, stderr } = await cultivar(workspace, ...words, '--json')
  if (!stdout) throw new Error(stderr)
  return JSON.parse(stdout)
}

export async function serve(workspace, ...words) {
  const subprocess = cultivar(workspace, 'serve', ...words)
  const line = await new Promise((resolve, reject) => {
    subprocess.stdout.once('data', resolve)
    subprocess.then(({ stderr }) => reject(new Error(stderr)))
  })
  return {
    url: new URL(/http\S+/.exec(String(line))[0]),
    stop: async (signal = 'SIGINT') => (subprocess.kill(signal), await subprocess),
  }
}
