export interface Size {
  width: number
  height: number
}

export interface Raster extends Size {
  /** Red, green and blue for each pixel, row by row from the top. */
  pixels: Uint8Array
}

/** The nearest value that a colour's channel can have. */
export const toChannel = (value: number): number => (value < 0 ? 0 : value > 255 ? 255 : Math.round(value))
