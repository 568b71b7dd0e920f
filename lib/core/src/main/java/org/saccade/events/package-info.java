/** The event table, its chunked stream, and the operations from events to events. */
package org.saccade.events;
