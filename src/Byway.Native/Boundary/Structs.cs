namespace Byway.Native;

// The structs of byway.h, member for member. The caller fills them in.
#pragma warning disable CS0649

internal unsafe struct Items<T>
    where T : unmanaged
{
    public T* Start;
    public long Count;

    public readonly ReadOnlySpan<T> Span(string name) => Caller.Span(Start, Count, name);

    public readonly T[] Copy(string name) => Span(name).ToArray();
}

internal unsafe struct EdgesStruct
{
    public const uint FirstSize = 72;

    public ulong Size;
    public long NodeCount;
    public long EdgeCount;
    public int* From;
    public int* To;
    public double* Weight;
    public double* Backward;
    public Items<int> NoThrough;
}

internal unsafe struct LoadStruct
{
    public const uint FirstSize = 80;

    public ulong Size;
    public byte* Format;
    public byte* Weight;
    public double* MissingWeight;
    public byte* ColumnsFile;
    public byte* CoordinatesFile;
    public nint Token;
    public int Direction;
    public int IgnoreRestrictions;
    public Items<nint> Junctions;
    public byte* SpeedsFile;
    public byte* Mode;
    public int Profile;
    public int AllowUTurns;
    public byte* Layer;
    public byte* CoordinateSystem;
    public double* Tolerance;
    public byte* IdColumn;
    public byte* OneWayColumn;
    public byte* SpeedColumn;
    public Items<byte> Content;
}

internal unsafe struct ChangesStruct
{
    public const uint FirstSize = 80;

    public ulong Size;
    public byte* Weight;
    public byte* Deviation;
    public Items<int> ForbiddenNodes;
    public Items<int> ForbiddenEdges;
    public Items<int> ForbiddenStarts;
    public long NoUTurns;
    public Items<double> Weights;
    public Items<double> Backward;
    public Items<nint> Places;
    public byte* DemandFile;
    public Items<nint> DemandColumns;
}

internal unsafe struct ColumnStruct
{
    public byte* Name;
    public byte* Unit;
    public Items<double> Numbers;
    public Items<nint> Texts;
}

internal unsafe struct DescriptionStruct
{
    public const uint FirstSize = 160;

    public ulong Size;
    public byte* Name;
    public byte* WeightName;
    public byte* Unit;
    public byte* Attribution;
    public Items<nint> NodeIds;
    public Items<nint> EdgeIds;
    public Items<double> Coordinates;
    public Items<int> ShapeStarts;
    public Items<double> ShapePoints;
    public Items<ColumnStruct> EdgeColumns;
    public Items<ColumnStruct> NodeColumns;
    public long CoordinateKind;
}

internal unsafe struct QueryStruct
{
    public const uint FirstSize = 384;

    public ulong Size;
    public int Source;
    public int Threads;
    public double TimeLimit;
    public nint Token;
    public Items<int> Targets;
    public Items<int> ClosedEdges;
    public Items<int> ClosedNodes;
    public Items<int> SafeEdges;
    public int AllowStranding;
    public int Failing;
    public int Failures;
    public int Timing;
    public int Greedy;
    public int Horizon;
    public double Reach;
    public double Limit;
    public byte* Method;
    public byte* Device;
    public Items<int> Along;
    public Items<double> Probabilities;
    public Items<int> Failed;
    public Items<int> AfterSteps;
    public delegate* unmanaged<void*, int*, int*, long, int*, int*, int> Oracle;
    public void* OracleContext;
    public nint Second;
    public int Changes;
    public int MoreChanges;
    public int Neighbourhood;
    public int Scope;
    public Items<int> Sources;
    public Items<int> DemandFrom;
    public Items<int> DemandTo;
    public Items<double> Demand;
    public byte* DemandFile;
    public Items<int> Groups;
    public Items<int> Candidates;
    public long TwoWay;
    public Items<byte> Parts;
    public long Notice;
    public Items<byte> GroupNames;
    public Items<nint> DemandColumns;
    public Items<ArgumentStruct> Arguments;
}

internal unsafe struct ArgumentStruct
{
    public byte* Name;
    public FieldType Type;
    public void* Items;
    public long Count;
}
