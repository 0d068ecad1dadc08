/** A Linux pipe takes this much in one piece, or not at all. */
export const PIPE_BUF = 4096;
