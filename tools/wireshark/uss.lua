-- SPDX-License-Identifier: GPL-2.0-or-later
-- Dissects the captures of `ussctl monitor --pcapng`. Documentation/formats.rst has the format.
-- It uses arithmetic for bits, since Wireshark's versions differ in their bit operators.

local uss = Proto("uss", "Universal Serial Interface Protocol")

local HEADER_BYTES = 32
local SENT, RECEIVED, FAULT, JUNK = 0, 1, 2, 3
local FORM_PKW, FORM_MASK, FORM_SERVICE = 1, 2, 3
local REPLY_ERROR = 7

local kinds = { [0] = "sent", "received", "fault", "junk", "echo probe" }
local faults = {
	[0] = "none", "timeout", "bcc", "parity", "framing", "overrun", "stx", "length",
	"residual", "address", "early", "mirror", "echo", "busy", "port",
}
local tasks = {
	[0] = "no task", "read", "write word", "write double word", "describe",
	[6] = "read element", [7] = "write element, word", [8] = "write element, double word",
	[9] = "count elements", [11] = "store element, double word", [12] = "store element, word",
	[13] = "store double word", [14] = "store word", [15] = "text",
}
local answers = {
	[0] = "no answer", "word", "double word", "description", "element, word",
	"element, double word", "element count", "refused", "no right to change",
	"change report, word", "change report, double word", "change report, element, word",
	"change report, element, double word", [15] = "text",
}
local services = { [0] = "mirror", [4] = "read", [5] = "write", [8] = "process data" }
-- The bytes of the value, by ID.
local task_widths = { [2] = 2, [3] = 4, [7] = 2, [8] = 4, [11] = 4, [12] = 2, [13] = 4, [14] = 2 }
local answer_widths = { 2, 4, [4] = 2, [5] = 4, [6] = 2, [9] = 2, [10] = 4, [11] = 2, [12] = 4 }

local f = {
	kind = ProtoField.uint8("uss.event", "Event", base.DEC, kinds),
	fault = ProtoField.uint8("uss.fault", "Fault", base.DEC, faults),
	reply = ProtoField.bool("uss.reply", "Reply", 16, nil, 0x04),
	unsure = ProtoField.bool("uss.unsure", "Pairing is unsure", 16, nil, 0x08),
	address = ProtoField.uint8("uss.address", "Address", base.DEC, nil, 0x1f),
	broadcast = ProtoField.bool("uss.broadcast", "Broadcast", 8, nil, 0x20),
	mirror = ProtoField.bool("uss.mirror", "Mirror", 8, nil, 0x40),
	special = ProtoField.bool("uss.special", "Special", 8, nil, 0x80),
	parity = ProtoField.uint16("uss.parity_chars", "Characters with wrong parity"),
	framing = ProtoField.uint16("uss.framing_chars", "Characters with no stop bit"),
	delay = ProtoField.uint32("uss.delay_us", "Reply delay in microseconds"),
	lost = ProtoField.uint32("uss.lost", "Events lost before this one"),
	sequence = ProtoField.uint64("uss.sequence", "Sequence number"),
	lge = ProtoField.uint8("uss.lge", "LGE"),
	bcc = ProtoField.uint8("uss.bcc", "BCC", base.HEX),
	task = ProtoField.uint16("uss.task", "Task", base.DEC, tasks, 0xf000),
	answer = ProtoField.uint16("uss.answer", "Answer", base.DEC, answers, 0xf000),
	parameter = ProtoField.uint32("uss.parameter", "Parameter"),
	index = ProtoField.uint8("uss.index", "Index"),
	value = ProtoField.uint32("uss.value", "Value, unscaled", base.DEC_HEX),
	float = ProtoField.float("uss.float", "Value, if it is a float"),
	error = ProtoField.uint16("uss.error", "Error"),
	mask = ProtoField.bytes("uss.mask", "Broadcast mask"),
	control = ProtoField.uint16("uss.control", "Control word", base.HEX),
	status = ProtoField.uint16("uss.status", "Status word", base.HEX),
	pzd = ProtoField.uint16("uss.pzd", "Process data", base.HEX),
	service = ProtoField.uint8("uss.service", "Service", base.DEC, services),
	block = ProtoField.uint16("uss.block", "Block"),
	place = ProtoField.uint16("uss.block_address", "Address in the block"),
	data = ProtoField.bytes("uss.data", "Data"),
}
uss.fields = f

local trouble = ProtoExpert.new("uss.trouble", "Trouble on the line", expert.group.SEQUENCE,
				expert.severity.WARN)
uss.experts = { trouble }

local comment = Field.new("frame.comment")

local function bit_of(number, position)
	return math.floor(number / 2 ^ position) % 2
end

local function parameter_number(pke, ind)
	local number, worth = pke % 2048, 2000

	for _, position in ipairs({ 15, 12, 13, 14, 10, 11 }) do
		number = number + bit_of(ind, position) * worth
		worth = worth * 2
	end
	return number
end

local function dissect_pkw(pkw, tree, reply)
	local id = pkw(0, 1):bitfield(0, 4)
	local width = (reply and answer_widths or task_widths)[id]
	local single = pkw:len() <= 8 and pkw(3, 1):uint() ~= 255
	-- Of four words, a word is in whichever half is not 0.
	local word = pkw:len() == 8 and pkw(6, 2):uint() ~= 0 and pkw(6, 2) or pkw(4, 2)

	tree:add(reply and f.answer or f.task, pkw(0, 2))
	if id == 0 then
		return
	end
	tree:add(f.parameter, pkw(0, 3), parameter_number(pkw(0, 2):uint(), pkw(2, 2):uint()))
	tree:add(f.index, pkw(3, 1))
	if reply and id == REPLY_ERROR then
		tree:add(f.error, word)
	elseif single and width == 2 then
		tree:add(f.value, word)
	elseif single and width == 4 and pkw:len() == 8 then
		tree:add(f.value, pkw(4, 4))
		tree:add(f.float, pkw(4, 4))
	else
		tree:add(f.data, pkw(4))
	end
end

local function dissect_service(head, tree, reply)
	local first, rest = head(0, 1):uint(), 1

	if not reply then
		tree:add(f.service, head(0, 1))
		if (first == 4 or first == 5) and head:len() >= 5 then
			tree:add(f.block, head(1, 2))
			tree:add(f.place, head(3, 2))
			rest = 5
		end
	elseif first ~= 0 then
		tree:add(f.error, head(0, 1))
	end
	if head:len() > rest then
		tree:add(f.data, head(rest))
	end
end

local function dissect_net(net, tree, form, split, reply)
	if form == FORM_PKW and split >= 6 then
		dissect_pkw(net(0, split):tvb(), tree, reply)
	elseif form == FORM_SERVICE and split > 0 then
		dissect_service(net(0, split):tvb(), tree, reply)
	elseif split > 0 then
		tree:add(form == FORM_MASK and f.mask or f.data, net(0, split))
	end
	for offset = split, net:len() - 2, 2 do
		if offset == split and form == FORM_PKW then
			tree:add(reply and f.status or f.control, net(offset, 2))
		end
		tree:add(f.pzd, net(offset, 2))
	end
end

local function dissect_header(tvb, tree, pinfo, reply)
	local kind, drive = tvb(2, 1):uint(), "?"

	tree:add(f.sequence, tvb(24, 8))
	tree:add(f.kind, tvb(2, 1))
	if tvb(20, 4):uint() > 0 then
		tree:add(f.lost, tvb(20, 4)):add_proto_expert_info(trouble, "Events were lost")
	end
	if bit_of(tvb(4, 2):uint(), 0) == 1 then
		drive = "all"
		if bit_of(tvb(6, 1):uint(), 5) == 0 then
			drive = "drive " .. tvb(6, 1):uint() % 32
			tree:add(f.address, tvb(6, 1))
		end
		for _, field in ipairs({ f.broadcast, f.mirror, f.special }) do
			tree:add(field, tvb(6, 1))
		end
	end
	tree:add(f.unsure, tvb(4, 2))
	if kind == FAULT or kind == JUNK then
		tree:add(f.fault, tvb(3, 1)):add_proto_expert_info(trouble)
		tree:add(f.parity, tvb(10, 2))
		tree:add(f.framing, tvb(12, 2))
		pinfo.cols.src = drive
	elseif kind == SENT or kind == RECEIVED then
		tree:add(f.reply, tvb(4, 2))
		pinfo.cols.src = reply and drive or "master"
		pinfo.cols.dst = reply and "master" or drive
	end
	if kind == RECEIVED and reply then
		tree:add(f.delay, tvb(16, 4))
	end
end

function uss.dissector(tvb, pinfo, root)
	if tvb:len() < HEADER_BYTES or tvb(0, 1):uint() ~= 1 then
		return 0
	end
	local start, kind = tvb(1, 1):uint(), tvb(2, 1):uint()
	local len, reply = tvb:len() - start, bit_of(tvb(4, 2):uint(), 2) == 1
	local tree, text = root:add(uss, tvb()), comment()

	pinfo.cols.protocol = "USS"
	pinfo.cols.info = text and text.value or kinds[kind] or "unknown event"
	dissect_header(tvb, tree, pinfo, reply)
	if kind <= RECEIVED and len >= 4 then
		tree:add(f.lge, tvb(start + 1, 1))
		if len > 4 then
			dissect_net(tvb(start + 3, len - 4):tvb(), tree, tvb(7, 1):uint(),
				    math.min(tvb(8, 2):uint(), len - 4), reply)
		end
		tree:add(f.bcc, tvb(start + len - 1, 1))
	elseif len > 0 then
		tree:add(f.data, tvb(start))
	end
	return tvb:len()
end

DissectorTable.get("wtap_encap"):add((wtap_encaps or wtap).USER0, uss)
