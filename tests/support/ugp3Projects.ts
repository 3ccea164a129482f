import { cpSync, existsSync } from 'node:fs'
import path from 'node:path'
import { root } from './files.ts'

const samples = path.join(root, '..', 'shared', 'data', 'microgp', 'projects')
export const lacksSampleProjects = !existsSync(samples)

export function copySampleProject(space, name) {
  cpSync(path.join(samples, name), space.path(name), { recursive: true })
  return space.path(name)
}

export const digitConstraints = (most = 9) => `<constraints id="Digits">
  <commentFormat><value/></commentFormat><identifierFormat>n<value/></identifierFormat>
  <labelFormat><value/>: </labelFormat><uniqueTagFormat><value/></uniqueTagFormat>
  <prologue id="a"/><epilogue id="b"/>
  <sections><section id="all" prologueEpilogueCompulsory="false"><prologue id="c"/><epilogue id="d"/>
    <subSections><subSection id="main" minOccurs="1" maxOccurs="1" maxReferences="0"><prologue id="e"/><epilogue id="f"/>
      <macros minOccurs="6" maxOccurs="6" averageOccurs="6" sigma="0"><macro id="digit">
        <expression><param ref="d"/> </expression>
        <parameters><item name="d" type="integer" minimum="0" maximum="${most}"/></parameters>
      </macro></macros>
    </subSection></subSections>
  </section></sections>
</constraints>`

export const population = (
  more = '',
  type = 'enhanced',
  constraints = 'digits.xml.i686',
) => `<parameters type="${type}">
  ${more}
  <constraints value="${constraints}"/><mu value="8"/><lambda value="6"/>
  ${more.includes('fitnessParameters') ? '' : '<fitnessParameters value="1"/>'}
  <maximumGenerations value="3"/><maximumEvaluations value="500"/>
  <evaluation><concurrentEvaluations value="4"/><files script="sh 'sum it.sh' " input="i%s.txt" output="out.txt"/></evaluation>
</parameters>`

/** A ugp3 folder of our own, whose fitness is the sum of six digits. */
export function writeUgp3Project(
  space,
  { main = '', entries = '<population name="P" value="p.xml"/>', files = {} } = {},
) {
  const all = {
    'ugp3.settings.xml': `<settings><context name="evolution"><option name="populations">${entries}</option>${main}</context></settings>`,
    'p.xml': population(),
    'digits.xml.i686': digitConstraints(),
    'sum it.sh': `awk '{ print $1 + $2 + $3 + $4 + $5 + $6 }' "$@" > out.txt`,
    ...files,
  }
  for (const [name, text] of Object.entries(all)) space.write(`digits/${name}`, text)
  return space.path('digits')
}
