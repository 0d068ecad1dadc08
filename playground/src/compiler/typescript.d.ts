// ts-morph's TypeScript alone, which is half the size of all of ts-morph.
declare module "@ts-morph/common/dist/typescript.js" {
  import { ts } from "ts-morph";
  export default ts;
}
