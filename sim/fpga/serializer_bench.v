`default_nettype none

// The serializer behind an ideal PLL. Each change of `bit_time` makes one pulse of the bit clock,
// which ends by itself: a bit then costs the simulator one evaluation instead of two.
module serializer_bench (
    input  wire        bit_time,
    input  wire        clk_video,
    input  wire [69:0] words,
    output wire [9:0]  bits
);
    reg last_bit_time = 0;
    wire clk_bit = bit_time != last_bit_time;
    always @(posedge clk_bit) last_bit_time <= bit_time;

    bp_lvds_serializer serializer (
        .clk_video(clk_video), .words(words), .clk_bit(clk_bit), .bits(bits)
    );
endmodule

`default_nettype wire
