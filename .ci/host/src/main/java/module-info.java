module host {
    requires dev.meanpath.core;
}
