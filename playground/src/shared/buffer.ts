// The build gives this to every module that names `Buffer`.
export { Buffer } from "buffer";
