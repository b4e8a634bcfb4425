package io.pathdelay.web;

/** Everything under {@code /rest/pathdelay}. The caller has checked the login: GET and HEAD read, all else writes. */
public interface RestApi {
    /** Never throws: a failure is a reply. */
    Reply handle(Request request);
}
