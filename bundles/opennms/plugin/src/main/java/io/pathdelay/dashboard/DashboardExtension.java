package io.pathdelay.dashboard;

import org.opennms.integration.api.v1.ui.UIExtension;

/** Tells OpenNMS where the dashboard's files are in this bundle. OpenNMS serves them, behind its own login. */
public final class DashboardExtension implements UIExtension {
    /** The module assigns its component to this property of the window. */
    @Override
    public String getExtensionId() {
        return "pathdelay";
    }

    @Override
    public String getMenuEntry() {
        return "Path Delay";
    }

    @Override
    public String getResourceRootPath() {
        return "pathdelay";
    }

    @Override
    public String getModuleFileName() {
        return "pathdelay.es.js";
    }

    @Override
    public Class<? extends UIExtension> getExtensionClass() {
        return DashboardExtension.class;
    }
}
