package org.vesper.numberingadmin.dispute;

import java.util.Collection;

/**
 * A fault that has been found.
 *
 * @param cause the same for every finding of one fault, so that it makes one dispute
 * @param sentence for people; it may hold a stranger's text
 */
public record Finding(
        DisputeKind kind, String cause, String sentence, Evidence evidence, Collection<String> respOrgs) {}
