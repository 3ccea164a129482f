export interface Size {
  width: number
  height: number
}

export interface Raster extends Size {
  /** Red, green and blue for each pixel, row by row from the top. */
  pixels: Uint8Array
}
