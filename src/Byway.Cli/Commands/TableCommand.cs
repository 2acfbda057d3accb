namespace Byway.Cli;

internal sealed class TableCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.To | TripParts.Failures);
    private readonly RobustArguments _robust = new();

    public TableCommand()
        : base("table", "The best worst case from every node, with the edge to take and its backup.", ".csv", ".json")
    {
        _trip.AddTo(this, _robust.Failing, _robust.Method);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation) => new TableReport(_robust.Solve(invocation, _trip.Load(invocation)));
}
