export type Theme = 'light' | 'dark';

/** The colours of what is drawn on the canvas and into exported pictures. The page's own are in its style sheet. */
export const CANVAS_COLOURS = {
  light: { background: '#eceef1', body: '#39424f', bodyEdge: '#f7f8fa', text: '#1b222c' },
  dark: { background: '#0b0d11', body: '#cdd3dc', bodyEdge: '#14181f', text: '#e6e9ee' },
} as const;
