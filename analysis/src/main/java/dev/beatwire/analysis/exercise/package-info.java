/**
 * The exercise study of Dunets et al.: a recorded test of rest, load and recovery in; the recovery time by heart rate
 * and by the feature F, the ST loop and the Ruffier and orthostatic indices out.
 */
package dev.beatwire.analysis.exercise;
