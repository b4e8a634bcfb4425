package io.pathdelay.ipfix;

/** One thing that a message asks for. A message is parsed into steps before any is taken, so a bad one changes nothing. */
sealed interface Step {
    record Define(int id, Layout layout) implements Step {}

    /** A template that cannot be used. The old one under its id must go, or it would misread the new data. */
    record Reject(int id) implements Step {}

    record Withdraw(int id) implements Step {}

    record WithdrawAll(boolean options) implements Step {}

    /** Data for the template that is in force when the step is taken. */
    record Read(DataSet set) implements Step {}

    /** Data for a template that is never stored. */
    record ReadWith(DataSet set, Template template) implements Step {}

    /** Data that does not fit the template in force, in a message that goes on to redefine it. */
    record Hold(DataSet set) implements Step {}

    record SkipReserved() implements Step {}
}
