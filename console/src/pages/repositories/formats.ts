// All that the console knows about each repository format. No other file names a format.

import type { RepositoryFormat } from "../../api/generated";

/** A file that a distribution serves, and the path at which a client saves it. */
export interface SetupFile {
  file: string;
  /** `name` is unique to the distribution. Without `saveAs`, the file is only printed. */
  saveAs?: (name: string) => string;
}

interface Format {
  name: string;
  /** Its files are packages, each with a name, a version and an architecture. */
  hasPackages: boolean;
  hasAdvisories: boolean;
  hasSuites: boolean;
  hasInstallerTree: boolean;
  /** A remote can check the signature of its metadata, and a distribution can sign it. */
  hasSignatures: boolean;
  /** Tells the user what a remote's address must point at. */
  remoteHint: string;
  upload: { extension?: string; folderLabel: string; defaultFolder: string };
  /** `login` is fetched too, unless the distribution is public. */
  clientSetup: { label: string; config: SetupFile; login?: SetupFile };
}

export const FORMATS: Record<RepositoryFormat, Format> = {
  RPM: {
    name: "RPM",
    hasPackages: true,
    hasAdvisories: true,
    hasSuites: false,
    hasInstallerTree: true,
    hasSignatures: true,
    remoteHint: "The folder that holds repodata/, a mirror list or a metalink.",
    upload: { extension: ".rpm", folderLabel: "Folder", defaultFolder: "Packages" },
    clientSetup: {
      label: "Set up dnf, as root",
      config: { file: "config.repo", saveAs: (name) => `/etc/yum.repos.d/${name}.repo` },
    },
  },
  DEB: {
    name: "Debian",
    hasPackages: true,
    hasAdvisories: false,
    hasSuites: true,
    hasInstallerTree: false,
    hasSignatures: true,
    remoteHint: "The folder that holds dists/.",
    upload: { extension: ".deb", folderLabel: "Component", defaultFolder: "main" },
    clientSetup: {
      label: "Set up apt, as root",
      config: {
        file: "config.sources",
        saveAs: (name) => `/etc/apt/sources.list.d/${name}.sources`,
      },
      login: { file: "auth.conf", saveAs: (name) => `/etc/apt/auth.conf.d/${name}.conf` },
    },
  },
  FILE: {
    name: "Files",
    hasPackages: false,
    hasAdvisories: false,
    hasSuites: false,
    hasInstallerTree: false,
    hasSignatures: false,
    remoteHint: "The folder that holds PULP_MANIFEST.",
    upload: { folderLabel: "Folder", defaultFolder: "" },
    clientSetup: { label: "List the files", config: { file: "PULP_MANIFEST" } },
  },
};

/** The format that the form for a new repository starts with. */
export const DEFAULT_FORMAT = "RPM" as RepositoryFormat;

/** A distribution that serves no repository has no format, and is shown as plain files. */
export const formatOrFiles = (format: RepositoryFormat | undefined) => FORMATS[format ?? "FILE"];

export const unitName = (format: RepositoryFormat) =>
  FORMATS[format].hasPackages ? "package" : "file";
