// What the kernel for JSON Lines and its host must agree on. AssemblyScript compiles this file too.

export const MOST_SHAPES = 8;
export const SHAPE_BYTES = 32_768;
/** Each wanted column has two fields: its value or its point's x, and its point's y. */
export const MOST_FIELDS = 64;

/** A shape is a list of steps. A step has a text's length in two bytes, these two bytes, and then that text. */
export const STEP_FIELD = 2;
export const STEP_IS_TYPE = 3;
export const STEP_TEXT = 4;
/** In place of the field that takes the value after the text. */
export const UNWANTED = 254;
export const END_OF_LINE = 255;

/** In place of a line's shape. */
export const NO_SHAPE = 255;
