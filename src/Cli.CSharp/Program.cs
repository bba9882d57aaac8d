return new System.CommandLine.RootCommand("Auditable calculations of rolling contacts and machine elements.").Parse(args).Invoke();
