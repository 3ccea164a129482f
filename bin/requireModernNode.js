import { isModernNode, ownNode } from './runtime.js'

if (!isModernNode) {
  const own = ownNode()
  const remedy = own ? ` Run your program with a newer one, such as Cultivar's own: ${own}` : ''
  throw new Error(`To import Cultivar needs Node 22.14 or newer. This is ${process.version}.${remedy}`)
}
