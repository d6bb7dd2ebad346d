(* Usage: wide rotations LEAF BRANCH < TRACE, wide spines LEAF BRANCH < PROGRAM, or wide generate LEAF BRANCH ELEMENTS

   Prints what the proved functions store, for nodes of those capacities, as fuzz/targets/wide_shapes.cpp does of ours.
   A program works on four wide finger trees. Its elements are numbered as they are made.
     join I J K       tree I, K new elements and tree J become tree I
     part I J X SIDE  tree I is split at element X into I and J. X goes left (0), right (1) or nowhere (2)
     show I           prints every node and measure *)
open Stored

let each_line play =
  try while true do play (String.split_on_char ' ' (read_line ())) done with End_of_file -> ()

let rotations leaf =
  let kind = rotations leaf and forest = ref [] in
  let show v =
    let stored, _ = Option.get (take kind v !forest) in
    List.iter (fun (a, b) -> Printf.printf "%d-%d " a b) (stored.start :: stored.cycle);
    print_newline ()
  in
  let update op ends = forest := perform_on kind !forest op; List.iter show ends in
  each_line (fun words ->
      match (List.hd words, List.filter_map int_of_string_opt words) with
      | "vertices", [ n ] -> forest := trees_after kind n []
      | "link", [ u; v ] -> update (Link (u, v)) [ u; v ]
      | "cut", [ u; v ] -> update (Cut (u, v)) [ u; v ]
      | "reroot", [ v ] -> update (Reroot v) [ v ]
      | _ -> ())

(* A length and a polynomial hash of the elements, so that their order shows. *)
let digest =
  { zero = (0, 0L, 1L);
    combine = (fun (n, h, s) (m, k, t) -> Int64.(n + m, add (mul h t) k, mul s t));
    measure0 = (fun x -> (1, Int64.of_int (x + 1), 1_000_003L)) }

let rec show = function
  | Element x -> Printf.printf " %d" x
  | Node (_, []) -> print_string " -"
  | Node ((size, hash, _), items) -> Printf.printf " %d:%Lx(" size hash; List.iter show items; print_char ')'

let trees = Array.make 4 [] and made = ref 0

let step geometry = function
  | "join", [ i; j; k ] ->
      trees.(i) <- fst (wide_concat digest geometry trees.(i) (List.init k (( + ) !made)) trees.(j));
      trees.(j) <- [];
      made := !made + k
  | "part", [ i; j; x; side ] ->
      let (l, r), _ = wide_split digest (( = ) x) [| ToLeft; ToRight; ToNeither |].(side) trees.(i) in
      trees.(i) <- l;
      trees.(j) <- r
  | _, numbers ->
      List.iter (fun (front, back) -> print_char '|'; show front; show back) trees.(List.hd numbers);
      print_newline ()

let generate geometry elements =
  let say word numbers = print_endline (String.concat " " (word :: List.map string_of_int numbers)) in
  let play word numbers = say word numbers; step geometry (word, numbers) in
  Random.init elements;
  while !made < elements do play "join" [ 0; 1; 1 + Random.int 3 ] done;
  for _ = 1 to 600 do
    let i = Random.int 4 in
    let j = (i + 1 + Random.int 3) mod 4 and all = Array.of_list (listed trees.(i)) in
    let count = Array.length all in
    if count = 0 || trees.(j) <> [] then play "join" [ i; j; Random.int 3 ]
    else begin
      (* Splits near an end leave levels without a digit. *)
      let near = Random.int (1 + (count lsr Random.int 10)) mod count in
      play "part" [ i; j; all.(if Random.bool () then near else count - 1 - near); Random.int 3 ];
      say "show" [ j ]
    end;
    say "show" [ i ]
  done

let () =
  let number i = int_of_string Sys.argv.(i) in
  let geometry = { leaf_capacity = number 2; branch_capacity = number 3 } in
  match Sys.argv.(1) with
  | "rotations" -> rotations (number 2)
  | "spines" -> each_line (fun words -> step geometry (List.hd words, List.map int_of_string (List.tl words)))
  | _ -> generate geometry (number 4)
