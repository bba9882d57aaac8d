namespace Rollwerk;

/// <summary>What every calculation gives besides its own typed results.</summary>
public abstract class Solution
{
    private readonly Lazy<Evidence> evidence;

    private protected Solution(Core.Evidence source)
    {
        evidence = new(() => new Evidence(source));
        Created?.Invoke(source);
    }

    /// <summary>Only the tests listen, to trace which equations each of them runs.</summary>
    internal static event Action<Core.Evidence>? Created;

    /// <summary>The named results, and the steps, warnings, checks and certificates behind them.</summary>
    public Evidence Evidence => evidence.Value;
}
