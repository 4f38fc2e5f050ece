package org.vesper.authservice.persona;

/**
 * Why a persona has less than its entity asked for.
 *
 * @param mayPass true for a failure, which is tried again until it ends; false if an authority has said no
 */
record Shortfall(String reason, boolean mayPass) {}
