`default_nettype none

// A 7:1 serializer in plain logic, for an FPGA or a simulation without a gearbox in its pins.
// Both clocks must come from one PLL, so that their edges line up.
module bp_lvds_serializer #(
    parameter integer PAIRS = 10
) (
    input  wire               clk_video,
    input  wire [7*PAIRS-1:0] words,  // bit 6 of each leaves first
    input  wire               clk_bit,  // seven times clk_video
    output wire [PAIRS-1:0]   bits
);
    // Regrouped by time: the lowest PAIRS bits are what all pairs send first.
    reg [7*PAIRS-1:0] slots, shifter;
    reg word_toggle = 0;
    integer pair, slot;
    always @(posedge clk_video) begin
        word_toggle <= !word_toggle;
        for (pair = 0; pair < PAIRS; pair = pair + 1)
            for (slot = 0; slot < 7; slot = slot + 1)
                slots[PAIRS*slot+pair] <= words[7*pair+6-slot];
    end

    // Loads two bit times after the word changed, well away from either end of it.
    reg [1:0] toggle_seen = 0;
    always @(posedge clk_bit) begin
        toggle_seen <= {toggle_seen[0], word_toggle};
        if (toggle_seen[1] != toggle_seen[0]) shifter <= slots;
        else shifter <= {{PAIRS{1'b0}}, shifter[7*PAIRS-1:PAIRS]};
    end
    assign bits = shifter[PAIRS-1:0];
endmodule

`default_nettype wire
