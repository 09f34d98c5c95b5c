/** Series of numbers in; descriptors and the statistical tests that Commons Math lacks out. */
package dev.beatwire.analysis.statistics;
