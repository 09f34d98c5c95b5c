// The page loads uPlot from its webjar; these are its types, from the same version on npm.
export { default } from "uplot";
