/** The studies, as jobs: an upload or a span's real samples in; a page, JSON and tables in the database out. */
package dev.beatwire.center.study;
