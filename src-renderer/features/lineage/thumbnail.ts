import { addressOf, imageTag, type Picture } from '#shared/subjects/pictures.ts'
import type { Size } from '#shared/raster.ts'

/** Cytoscape may paint it at this size and then enlarge it. */
const SIDE = 256

/** No larger than the drawing, so that the white does not spread beside it. */
function paperFor({ width, height }: Size): string {
  const [across, down] = [width, height].map((length) => (SIDE * length) / Math.max(width, height))
  return `<rect x="${(SIDE - across) / 2}" y="${(SIDE - down) / 2}" width="${across}" height="${down}" fill="#fff"/>`
}

/** The address of a square image for a node, if there is anything to see at that size. */
export function thumbnailOf(picture: Picture | undefined): string {
  if (picture?.kind !== 'image') return 'none'
  const size = { width: SIDE, height: SIDE }
  const paper = picture.size && !picture.suitsAnyGround ? paperFor(picture.size) : ''
  const data = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${SIDE}" height="${SIDE}" viewBox="0 0 ${SIDE} ${SIDE}">${paper}${imageTag(picture, 0, 0, size)}</svg>`
  return addressOf({ kind: 'image', type: 'image/svg+xml', data })
}
