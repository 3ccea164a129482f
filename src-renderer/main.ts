import '@fontsource-variable/inter/index.css'
import '@fontsource-variable/jetbrains-mono/index.css'
import 'element-plus/dist/index.css'
import 'element-plus/theme-chalk/dark/css-vars.css'
import './ui/tokens.css'
import './ui/base.css'
import './ui/elementPlus.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { Client, CLIENT } from './engine/client.ts'
import { connect } from './engine/transport.ts'
import { createAppRouter } from './router.ts'

// Connecting first takes the token out of the address before the router reads it.
const client = new Client(connect)
createApp(App).provide(CLIENT, client).use(createPinia()).use(createAppRouter()).mount('#app')
