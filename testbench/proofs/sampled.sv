// Each strobe comes out of the port once, and nothing else does. D/C and R/W need to hold only within the strobe.
// A strobe lasts three edges of the system clock, and so does the rest between two.
probe access = `PORT.access;
probe first = `PORT.sample.first$q;
probe second = `PORT.sample.second$q;
probe third = `PORT.previous$q;
probe fourth = `PORT.middle$q;

reg [1:0] begun = 0, sent = 0;
reg [1:0] last_kind = 0;
wire [1:0] kind = {DC, reading};
always @(posedge strobe) begun <= begun + 1;
always @(negedge strobe) {sent, last_kind} <= {sent + 2'd1, kind};
reg [2:0] before_step = 0;
reg has_stepped = 0;
always @($global_clock) {has_stepped, before_step} <= {1'b1, kind, strobe};

// The strobe's edges, as the system clock has seen them.
wire [1:0] edges = begun + sent;
reg [1:0] seen[0:3];
initial {seen[0], seen[1], seen[2], seen[3]} = 0;
always @(posedge clock) {seen[3], seen[2], seen[1], seen[0]} <= {seen[2], seen[1], seen[0], edges};
wire due = seen[2][0] && seen[1] != seen[2];
wire [1:0] steady_kind = strobe ? kind : last_kind;
always @* begin
    assume (has_stepped || !strobe);
    if (strobe && before_step[0]) assume (kind == before_step[2:1]);
    assume (edges == seen[2] || edges == seen[2] + 2'd1);
    assert (access$read == (due && last_kind[0]) && access$write == (due && !last_kind[0]));
    if (due) assert (access$is_data == last_kind[1]);
    cover (access$write && access$is_data && access$value == 8'hA5);
    cover (access$read);

    assert (edges[0] == strobe);
    assert ((seen[0] == edges || seen[0] == seen[2]) && (seen[1] == seen[0] || seen[1] == seen[2]));
    assert (seen[3] == seen[2] || seen[3] + 2'd1 == seen[2] && seen[1] == seen[2]);
    assert ({fourth$strobe, third$strobe, second$strobe, first$strobe} == {seen[3][0], seen[2][0], seen[1][0], seen[0][0]});
    if (first$strobe) assert ({first$is_data, first$reading} == steady_kind);
    if (second$strobe) assert ({second$is_data, second$reading} == steady_kind);
    if (third$strobe) assert ({third$is_data, third$reading} == steady_kind);
    if (third$strobe && fourth$strobe) assert ({fourth$is_data, fourth$reading} == steady_kind);
end
