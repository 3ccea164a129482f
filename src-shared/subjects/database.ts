/** `foreign` is any file that is not one of Cultivar's databases, and `newer` is one of a later format. */
export type TroubleKind = 'full' | 'readOnly' | 'busy' | 'damaged' | 'newer' | 'foreign' | 'unreachable'

export interface Trouble {
  kind: TroubleKind
  file: string
  message: string
}

export interface DatabaseStatus {
  /** While it is not, every other request is refused. */
  isOpen: boolean
  trouble: Trouble | null
}

/** Whether the way on may be a new database in the place of this one. */
export const maySetAside = ({ kind }: Trouble): boolean => kind === 'damaged' || kind === 'foreign'
