package org.vesper.platform.inspection.trace;

/** Text that came from one line of a trace. A tool's packet that has been joined up keeps the number of its first line. */
record Line(int number, String text) {
    Line with(String other) {
        return new Line(number, other);
    }

    boolean isBlank() {
        return text.isBlank();
    }
}
