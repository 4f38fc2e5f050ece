package org.vesper.numberingadmin.allocation;

import java.time.Instant;
import org.vesper.stir.number.NumberRange;

/** Numbers that left a RespOrg, by a port or by the withdrawal of an allocation. */
public record Loss(NumberRange numbers, Instant at) {}
