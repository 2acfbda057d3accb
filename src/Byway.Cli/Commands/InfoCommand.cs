using Byway.Formats;

namespace Byway.Cli;

internal sealed class InfoCommand : BywayCommand
{
    private readonly NetworkArguments _network = new();

    public InfoCommand()
        : base("info", "What was read from the file?", ".json")
    {
        _network.AddTo(this);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var network = _network.Load(invocation);
        string? weightFault = null;
        try
        {
            _ = network.Graph;
        }
        catch (NetworkFormatException fault) when (network.Options.Weight is null && fault.InnerException is not OutOfMemoryException)
        {
            weightFault = fault.Wording.On(Surface.CommandLine);
        }
        invocation.StartSolving();
        return new InfoReport(network, new Structure(network, invocation.Cancellation), weightFault);
    }
}
