import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { createProgram } from '#hosts/cli/program.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { readJson, root } from './support/files.ts'

const FENCE = /^```(\w*)\n(.*?)^```$/gms
const COMMAND = /^(?:cultivar|npm run -s cli --) +(\S.*)/

const names = readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'))
const pages = ['README.md', ...names.map((name) => `docs/${name}`)].map((name) => {
  const text = readFileSync(path.join(root, name), 'utf8').replaceAll('\r\n', '\n')
  const prose = text.replace(FENCE, '')
  const blocks = (language) =>
    [...text.matchAll(FENCE)].filter(([, own]) => own === language).map((match) => match[2])
  const spans = [...prose.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replace(/\s+/g, ' '))
  return { name, file: path.join(root, name), prose, blocks, spans }
})

/** As GitHub names them. */
const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

/** As a shell splits them, up to a pipe or a comment. */
const wordsOf = (line) =>
  [...line.replace(/ [|#] .*/, '').matchAll(/(?:'[^']*'|"[^"]*"|\S)+/g)].map(([word]) =>
    word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'),
  )

/** Commander's complaint, if it has one. Nothing is carried out. */
function complaintAbout(words) {
  const program = createProgram()
  for (const command of [program, ...program.commands])
    command.configureOutput({ writeOut() {}, writeErr() {} })
  for (const command of program.commands) command.action(() => {})
  try {
    program.parse(words, { from: 'user' })
  } catch (error) {
    return error.exitCode === 0 ? undefined : error
  }
}

test('every link leads to a file, and to a heading in it', () => {
  const links = pages.flatMap((page) =>
    [...page.prose.replace(/`[^`]+`/g, '').matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => ({
      page,
      link,
    })),
  )
  const broken = links.filter(({ page, link }) => {
    const [name, anchor] = link.split('#')
    const target = name ? path.join(path.dirname(page.file), name) : page.file
    if (!existsSync(target)) return true
    return anchor && !anchorsOf(pages.find(({ file }) => file === target)).includes(anchor)
  })
  expect(links.length).toBeGreaterThan(200)
  expect(broken.map(({ page, link }) => `${page.name}: ${link}`)).toEqual([])
})

test("every page is in the README's index", () => {
  const index = pages[0].prose.split('## Manual')[1]
  expect(names.filter((name) => !index.includes(`(docs/${name})`))).toEqual([])
})

test('every command parses, and every npm script and source path exists', () => {
  const { scripts } = readJson(path.join(root, 'package.json'))
  const faults = []
  let commands = 0
  for (const { name, blocks, spans } of pages) {
    const lines = blocks('sh').flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'))
    for (const line of [...lines, ...spans]) {
      const script = /^npm run (?:-s )?([\w:-]+)/.exec(line)?.[1]
      if (script && !scripts[script]) faults.push(`${name}: no script ${script}`)
      if (/^(src-\w+|resources|tests|scripts)\/[\w./-]*$/.test(line) && !existsSync(path.join(root, line)))
        faults.push(`${name}: no file ${line}`)
      const rest = COMMAND.exec(line)?.[1]
      if (!rest) continue
      commands++
      // A sentence may write RUN for a run's number, or leave the arguments out.
      const isInSentence = !lines.includes(line)
      const complaint = complaintAbout(wordsOf(isInSentence ? rest.replace(/\b[A-Z]+\b/g, '1') : rest))
      if (complaint && !(isInSentence && complaint.code === 'commander.missingArgument'))
        faults.push(`${name}: ${line}: ${complaint.message}`)
    }
  }
  expect(commands).toBeGreaterThan(50)
  expect(faults).toEqual([])
  expect(complaintAbout(['run', 'a.cultivar.json', '--sed', '1'])).toMatchObject({
    code: 'commander.unknownOption',
  })
})

test('every whole project passes its check, with no warning', () => {
  const projects = pages.flatMap(({ name, file, blocks }) =>
    blocks('json')
      .filter((source) => /^\{.*"format": 1\b/s.test(source))
      .map((source) => ({ name, problems: new LoadedProject(file, source).check() })),
  )
  expect(projects.length).toBeGreaterThanOrEqual(5)
  expect(projects.filter(({ problems }) => problems.length > 0)).toEqual([])
})
