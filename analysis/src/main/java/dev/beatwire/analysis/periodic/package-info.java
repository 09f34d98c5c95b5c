/**
 * The ECG as a periodically correlated process: cycles in; their mean, the spectral components of their covariance,
 * the features G and F, and the two decision rules out.
 */
package dev.beatwire.analysis.periodic;
