package io.pathdelay.web.servlet;

import java.util.Optional;
import java.util.Set;

/** Checks logins. */
interface Realm {
    /** The user's roles; empty if the name or the password is wrong. */
    Optional<Set<String>> rolesOf(String user, String password);
}
