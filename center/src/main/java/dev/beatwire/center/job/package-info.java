/** Work in the background that outlives a restart: its rows, their leases, and their files in the database. */
package dev.beatwire.center.job;
