/** A random forest as plain numbers: values in; a vote for each class, its probability and each value's part in it out. */
package dev.beatwire.analysis.forest;
