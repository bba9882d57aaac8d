string Absolute(string path) => System.IO.Path.GetFullPath(path);

/// Runs a program and fails if it does. With `capture`, what it prints is also given back.
string Run(string program, string arguments, string folder = ".", bool capture = false, params (string Name, string Value)[] environment)
{
    var start = new System.Diagnostics.ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = capture };
    foreach (var (name, value) in environment)
    {
        start.Environment[name] = value;
    }

    using var process = System.Diagnostics.Process.Start(start);
    var output = capture ? process.StandardOutput.ReadToEnd() : "";
    process.WaitForExit();
    Console.Write(output);
    return process.ExitCode == 0 ? output : throw new CakeException($"{program} {arguments} ended with exit code {process.ExitCode}.");
}

void Dotnet(string arguments, params (string Name, string Value)[] environment) => Run("dotnet", arguments, environment: environment);

/// One command for each processor at a time, in the order given. All of them run, even after one has failed.
void DotnetSideBySide(string[] commands)
{
    var failures = new System.Collections.Concurrent.ConcurrentQueue<string>();
    Parallel.ForEach(
        System.Collections.Concurrent.Partitioner.Create(commands, System.Collections.Concurrent.EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        command =>
        {
            try
            {
                Run("dotnet", command, capture: true);
            }
            catch (CakeException failure)
            {
                failures.Enqueue(failure.Message);
            }
        });
    if (!failures.IsEmpty)
    {
        throw new CakeException(string.Join("\n", failures));
    }
}

/// A folder outside the checkout, so that none of the repository's settings reach it.
void InEmptyFolder(Action<string> work)
{
    var folder = System.IO.Directory.CreateTempSubdirectory("rollwerk-").FullName;
    try
    {
        work(folder);
    }
    finally
    {
        DeleteDirectory(folder, new DeleteDirectorySettings { Recursive = true, Force = true });
    }
}
