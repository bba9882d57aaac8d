using System.Diagnostics;
using System.Reflection;
using Xunit;
using Xunit.Sdk;

namespace Rollwerk.Tracing;

/// <summary>Traces every fact and theory of an assembly.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class TracedAttribute : BeforeAfterTestAttribute
{
    public override void Before(MethodInfo methodUnderTest) => TestTrace.Enter(TestTrace.Of(methodUnderTest, "test"));

    public override void After(MethodInfo methodUnderTest) => TestTrace.Enter(null);
}

/// <summary>
/// Notes which equations one test runs and which of their outputs it compares, for the manual's traceability matrix.
/// It is on when ROLLWERK_TRACE names a folder, and writes lines of equation, "test" or "law", name, and "ran" or "compared".
/// </summary>
public sealed class TestTrace
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("ROLLWERK_TRACE");
    private static readonly AsyncLocal<TestTrace?> Current = new();
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Written = [];

    private readonly string test;
    private readonly HashSet<string> equations = [];
    private readonly Dictionary<float, HashSet<string>> outputs = [];
    private bool compares;

    static TestTrace() => Solution.Created += Ran;

    private TestTrace(string test, bool compares) => (this.test, this.compares) = (test, compares);

    /// <summary>FsCheck does not call <see cref="TracedAttribute"/>, so a law is found on the stack.</summary>
    public static TestTrace? OfCallingLaw() => Folder is null
        ? null
        : Of(new StackTrace().GetFrames().Select(frame => frame.GetMethod()).FirstOrDefault(method => method?.IsDefined(typeof(FactAttribute)) == true), "law");

    public static void Enter(TestTrace? trace) => Current.Value = trace;

    public static void Ran(Core.Evidence evidence) => Update(trace =>
    {
        foreach (var step in evidence.Steps)
        {
            trace.equations.Add(step.Equation.Id);

            // A whole number such as 0 or 1 could be anybody's output.
            foreach (var figure in step.Outputs.Where(figure => !double.IsInteger(figure.Value)))
            {
                trace.outputs.TryAdd((float)figure.Value, []);
                trace.outputs[(float)figure.Value].Add(step.Equation.Id);
            }
        }

        trace.Write(trace.compares ? trace.equations : [], "ran");
    });

    /// <summary>Values are matched in single precision, which a change of unit and back leaves alone.</summary>
    public static void Compared(double actual) => Update(trace =>
    {
        trace.Write(trace.compares ? [] : trace.equations, "ran");
        trace.Write(trace.outputs.GetValueOrDefault((float)actual) ?? [], "compared");
        trace.compares = true;
    });

    /// <summary>A law is a comparison by itself; a test counts only once it has compared a number.</summary>
    internal static TestTrace? Of(MethodBase? method, string sort) => Folder is null || method is null
        ? null
        : new TestTrace($"{sort}\t{method.DeclaringType!.Name}.{method.Name}", compares: sort == "law");

    private static void Update(Action<TestTrace> change)
    {
        if (Current.Value is { } trace)
        {
            lock (Gate)
            {
                change(trace);
            }
        }
    }

    private void Write(IEnumerable<string> ids, string use)
    {
        if (ids.Select(id => $"{id}\t{test}\t{use}").Where(Written.Add).ToList() is { Count: > 0 } lines)
        {
            File.AppendAllLines(Path.Combine(Folder!, $"{Environment.ProcessId}.tsv"), lines);
        }
    }
}
