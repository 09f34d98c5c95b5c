/** Stored messages enter; what the page shows of a recorder now leaves. */
package dev.beatwire.center.live;
