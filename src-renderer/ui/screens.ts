import { ChartLine, FolderOpen, PencilRuler, Scale } from '@lucide/vue'

export const SCREEN_ICONS = { Projects: FolderOpen, Design: PencilRuler, Runs: ChartLine, Compare: Scale }
