using System.Runtime.InteropServices;
using System.Text;
using Rollwerk.Tool;

// The first signal asks the solver to stop, so that no half-written files stay behind. A second one ends the process at once.
using var interruption = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
Console.OutputEncoding = new UTF8Encoding(false);
var terminal = new Terminal(Console.Out, Console.Error)
{
    OutputIsInteractive = !Console.IsOutputRedirected,
    ErrorIsInteractive = !Console.IsErrorRedirected,
    Interruption = interruption.Token,
};
return CommandLine.Run(args, terminal);
