/** The build puts the library's own module in this file's place, as it does with Preact. */
export { createStore, del, get, set } from 'idb-keyval';
