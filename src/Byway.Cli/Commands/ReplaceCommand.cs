using System.CommandLine;

namespace Byway.Cli;

internal sealed class ReplaceCommand : BywayCommand
{
    private readonly ReplacementArguments _arguments = new();
    private readonly Option<bool> _detours = Define.Flag("--detours", "Give each replacement route, not only its length.");

    public ReplaceCommand()
        : base("replace", "The shortest route if a closure on it is known beforehand, for each closure.", ".csv", ".json", ".geojson", ".html")
    {
        _arguments.AddTo(this, _detours);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var (trip, options) = _arguments.Load(invocation);
        return new ReplaceReport(trip, options, ReplacementRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, options), invocation.Get(_detours));
    }
}
