// Hot reload in a browser, for `npm run dev` where there is no Electron or no display.
import vue from '@vitejs/plugin-vue'
import { defineConfig, type Plugin } from 'vite'

const engine = new URL(process.env.CULTIVAR_ENGINE_URL ?? '')

const addressWithToken: Plugin = {
  name: 'address-with-token',
  configureServer(server) {
    server.printUrls = () => console.log(`Cultivar is at ${server.resolvedUrls?.local[0]}${engine.search}`)
  },
}

export default defineConfig({
  root: 'src-renderer',
  plugins: [vue(), addressWithToken],
  server: {
    host: '127.0.0.1',
    // The token still guards the socket, though the proxy answers for its Host and Origin.
    proxy: { '/socket': { target: engine.origin, ws: true, changeOrigin: true, rewriteWsOrigin: true } },
  },
})
