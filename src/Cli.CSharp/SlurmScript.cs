using Rollwerk.Documents;

namespace Rollwerk.Tool;

/// <summary>A job array that runs a study in shards. The user's text stands only in quoted words.</summary>
internal static class SlurmScript
{
    /// <summary>The command is given as lines of words.</summary>
    public static string Write(IEnumerable<string[]> command, int shards, int threads) => $$"""
        #!/bin/bash
        #SBATCH --job-name=rollwerk-sweep
        #SBATCH --array=1-{{shards}}
        #SBATCH --ntasks=1
        #SBATCH --cpus-per-task={{threads}}
        #SBATCH --output=rollwerk-%A_%a.log

        # Written by Rollwerk {{Provenance.Version}}. Every node must see the paths below.
        # Submit:        sbatch THIS_FILE            (with --time, --mem and --partition as your cluster needs)
        # Repeat shards: sbatch --array=2,5 THIS_FILE
        # Merge:         bash THIS_FILE merge
        set -eu

        study=(
            {{string.Join("\n    ", command.Select(line => string.Join(' ', line.Select(Quote))))}}
        )

        if [ "${1:-}" = merge ]; then
            exec "${study[@]}" --merge {{shards}}
        fi

        exec "${study[@]}" --shard "${SLURM_ARRAY_TASK_ID:?is not set; submit this file with sbatch}/{{shards}}" --threads "${SLURM_CPUS_PER_TASK:-1}"

        """.ReplaceLineEndings("\n");

    /// <summary>The words that start this very build, since a merge takes no points from another.</summary>
    public static string[] ThisProgram() => Environment.ProcessPath is not { } host ? ["rollwerk"]
        : Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(SlurmScript).Assembly.Location]
        : [host];

    /// <summary>Line breaks are spelt out, since sbatch would read a line that begins like a directive.</summary>
    private static string Quote(string word) => "'" + string.Concat(word.Select(c => c switch
    {
        '\'' => @"'\''",
        _ when char.IsControl(c) || c is '\u2028' or '\u2029' =>
            $"'$'{string.Concat(System.Text.Encoding.UTF8.GetBytes([c]).Select(code => $"\\x{code:x2}"))}''",
        _ => c.ToString(),
    })) + "'";
}
