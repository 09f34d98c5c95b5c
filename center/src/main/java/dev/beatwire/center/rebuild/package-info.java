/** The messages of a recording enter; its ECG, rebuilt from whatever their level carries, leaves. */
package dev.beatwire.center.rebuild;
